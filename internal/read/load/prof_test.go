package load
import ("testing";"os")
func TestProf(t *testing.T){ d,_:=os.ReadFile(os.Getenv("F")); _,err:=Read(d,nil,nil); t.Log(err)}
