package web

import (
	"net"
	"net/http"
	"net/netip"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	foreignHost = text.Define("foreign-host",
		"this server answers only to its own address, not to “{0}”",
		"伺服器只接受以本身的位址連線，不接受「{0}」")
	foreignOrigin = text.Define("foreign-origin", "a request from another site is refused", "不接受來自其他網站的請求")
)

// contentPolicy lets the page load only what this server sends, and keeps it out of other pages' frames.
const contentPolicy = "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// guard refuses what another site could send through the user's browser.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")

		switch {
		case !s.isOwnHost(r):
			s.refuse(w, r, http.StatusForbidden, foreignHost.With(text.Of(r.Host)))
		case isFromOtherSite(r):
			s.refuse(w, r, http.StatusForbidden, foreignOrigin.With())
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isFromOtherSite goes by the headers that a browser adds. A plain link from another site is let through.
func isFromOtherSite(r *http.Request) bool {
	origin := r.Header.Get("Origin")
	if origin != "" && !strings.EqualFold(origin, "http://"+r.Host) {
		return true
	}
	return r.Method != http.MethodGet && r.Header.Get("Sec-Fetch-Site") == "cross-site"
}

// isOwnHost accepts loopback, the name that was configured, and the address that the request came in on.
// Any other name could be one that an attacker's DNS has pointed here.
func (s *server) isOwnHost(r *http.Request) bool {
	host := strings.Trim(r.Host, "[]")
	if name, _, err := net.SplitHostPort(r.Host); err == nil {
		host = name
	}

	if address, err := netip.ParseAddr(host); err == nil {
		if address.IsLoopback() || cameInOn(r, address) {
			return true
		}
	}
	isConfigured := host != "" && strings.EqualFold(host, s.host)
	return isConfigured || strings.EqualFold(host, "localhost")
}

func cameInOn(r *http.Request, address netip.Addr) bool {
	local, ok := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return ok && local.AddrPort().Addr().Unmap() == address
}
