package xlsx

import (
	"archive/zip"
	"bytes"
	"cmp"
	"compress/flate"
	"errors"
	"io"
	"io/fs"
	"slices"
)

// packer takes the parts of a workbook from excelize, which gives streamed sheets in map order
// and with the dimension of an empty sheet, and mends both.
type packer struct {
	dimensions map[string]string
	packed     bytes.Buffer
	zip        *zip.Writer
	name       string
	part       bytes.Buffer
}

func newPacker() *packer {
	p := &packer{dimensions: map[string]string{}}
	p.zip = zip.NewWriter(&p.packed)
	deflate, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	p.zip.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) {
		deflate.Reset(w)
		return deflate, nil
	})
	return p
}

// Create ends the part before and starts another.
func (p *packer) Create(name string) (io.Writer, error) {
	err := p.endPart()
	p.name = name
	p.part.Reset()
	return &p.part, err
}

// AddFS completes excelize.ZipWriter. Excelize does not call it.
func (p *packer) AddFS(fs.FS) error { return errors.ErrUnsupported }

// Close ends the last part.
func (p *packer) Close() error { return errors.Join(p.endPart(), p.zip.Close()) }

func (p *packer) endPart() error {
	if p.name == "" {
		return nil
	}
	w, err := p.zip.Create(p.name)
	if err != nil {
		return err
	}
	part := p.part.Bytes()
	if dimension, ok := p.dimensions[p.name]; ok {
		part = replaceStandIns(part)
		if head, tail, found := bytes.Cut(part, []byte(`<dimension ref="A1"`)); found {
			if _, err := io.WriteString(w, string(head)+`<dimension ref="`+dimension+`"`); err != nil {
				return err
			}
			part = tail
		}
	}
	_, err = w.Write(part)
	return err
}

// writeSorted writes the parts in the order of their names, which puts [Content_Types].xml first, as Excel does.
func (p *packer) writeSorted(w io.Writer) error {
	in, err := zip.NewReader(bytes.NewReader(p.packed.Bytes()), int64(p.packed.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(in.File, func(a, b *zip.File) int { return cmp.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, f := range in.File {
		if err := out.Copy(f); err != nil {
			return err
		}
	}
	return out.Close()
}
