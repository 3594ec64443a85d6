package main

import (
	"fmt"
	"net"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/web"
)

const defaultAddress = "127.0.0.1:8080"

var (
	serving = text.Define("serving",
		"Open {0} in a browser. Keep this window open; Ctrl+C stops the server.",
		"請在瀏覽器開啟 {0}。使用期間請勿關閉本視窗；按 Ctrl+C 可結束。")
	exposed = text.Define("exposed",
		"{0} can be reached from other computers, with no password",
		"其他電腦也能連到 {0}，且沒有密碼保護")
	cannotListen = text.Define("cannot-listen",
		"cannot listen on {0}: {1}; give --addr another address",
		"無法在 {0} 啟動：{1}；請以 --addr 指定其他位址")
)

type serveFlags struct {
	auditFlags
	address string
	open    bool
}

func (a *app) serveCommand() *cobra.Command {
	flags := &serveFlags{}
	cmd := &cobra.Command{
		Use: "serve",
		Short: a.say(
			"Serve a local web page to drop files on",
			"在本機啟動網頁介面，拖入檔案即可檢核"),
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return a.serve(flags, cmd.Flags().Changed("addr")) },
	}

	cmd.Flags().StringVar(&flags.address, "addr", defaultAddress, a.say(
		"the `host:port` to listen on; port 0 takes a free one",
		"網頁使用的`主機:連接埠`；連接埠填 0 則自動選用"))

	cmd.Flags().BoolVar(&flags.open, "open", false, a.say(
		"open the page in the browser",
		"啟動後以瀏覽器開啟網頁"))
	flags.declareConfig(cmd, a.lang)
	return cmd
}

func (a *app) serve(flags *serveFlags, isAddressChosen bool) error {
	checker, err := flags.auditor()
	if err != nil {
		return err
	}

	listener, err := net.Listen("tcp", flags.address)
	// Someone who only double-clicks cannot choose another port.
	if err != nil && !isAddressChosen {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return cannotListen.With(text.Of(flags.address), text.OfError(err))
	}

	url := a.announce(listener)
	if flags.open {
		_ = browser(url).Start() // If no browser starts, the user still has the printed address.
	}
	return web.NewServer(flags.address, checker, a.lang).Serve(listener)
}

// announce prints the page's address, and returns it. It warns if other computers can reach the page.
func (a *app) announce(listener net.Listener) string {
	url := "http://" + listener.Addr().String() + "/"
	if bound, ok := listener.Addr().(*net.TCPAddr); ok && !bound.IP.IsLoopback() {
		a.complain(exposed.With(text.InFull(bound.String())))
		if bound.IP.IsUnspecified() {
			url = fmt.Sprintf("http://127.0.0.1:%d/", bound.Port)
		}
	}
	_, _ = fmt.Fprintln(a.stdout, serving.With(text.InFull(url)).In(a.lang)) // The server is of use without it.
	return url
}
