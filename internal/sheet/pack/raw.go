package pack

import "github.com/emitlint/emitlint/internal/base/limit"

// Raw gives the bytes of a part as they are, for one that does not say how it is encoded.
func (p *Package) Raw(name string) (string, error) {
	file := p.parts[key(name)]
	if file == nil {
		return "", Damage(name, ErrMissing)
	}
	if err := spend(&p.held, file, limit.UnpackedSize); err != nil {
		return "", err
	}
	content, err := inflate(file)
	return content, Damage(name, err)
}
