// Package xlsx holds the house style and the writing helpers that every workbook of ours shares.
// Rows are streamed, text stays text, and the same content gives the same bytes.
package xlsx

import (
	"fmt"
	"io"
	"sort"
	"unique"

	"github.com/xuri/excelize/v2"
)

// Book is a workbook being written. It keeps the first error, which Write returns.
type Book struct {
	// File is for what the helpers do not cover, such as charts. Cells are set through Sheet.Row alone.
	File   *excelize.File
	sheets []*Sheet
	styles map[styleKey]int
	err    error
}

type styleKey struct {
	style unique.Handle[Style]
	date  bool
}

// New starts a workbook with no sheets.
func New(title string) *Book {
	b := &Book{File: excelize.NewFile(), styles: map[styleKey]int{}}
	b.Check(b.File.SetDocProps(&excelize.DocProperties{Title: Printable(title), Creator: "layoutxl"}))
	return b
}

// Check keeps err if it is the first.
func (b *Book) Check(err error) {
	if b.err == nil {
		b.err = err
	}
}

// Sheet adds a sheet after the others. Sheets may be filled in any order.
func (b *Book) Sheet(name string) *Sheet {
	s := &Sheet{Name: name, book: b}
	if len(b.sheets) == 0 {
		b.Check(b.File.SetSheetName(b.File.GetSheetName(0), name))
	} else if index, _ := b.File.GetSheetIndex(name); index >= 0 {
		b.Check(fmt.Errorf("two sheets are named %q", name))
	} else {
		_, err := b.File.NewSheet(name)
		b.Check(err)
	}
	b.sheets = append(b.sheets, s)
	return s
}

// Name defines a name for a range or a formula, throughout the workbook.
func (b *Book) Name(name, refersTo string) {
	b.Check(b.File.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: refersTo}))
}

// StyleID is the style's number in the workbook.
func (b *Book) StyleID(s Style) int { return b.styleID(styleKey{style: unique.Make(s)}) }

func (b *Book) styleID(key styleKey) int {
	if key == (styleKey{}) {
		return 0
	}
	id, ok := b.styles[key]
	if !ok {
		var s Style
		if key.style != (unique.Handle[Style]{}) {
			s = key.style.Value()
		}
		if key.date && s.Format == "" {
			s.Format = DateFormat
		}
		var err error
		id, err = b.File.NewStyle(s.Excelize())
		b.Check(err)
		b.styles[key] = id
	}
	return id
}

// Write finishes the workbook. The book cannot be used afterwards.
func (b *Book) Write(w io.Writer) error {
	defer b.File.Close()
	p := newPacker()
	for i, s := range b.sheets {
		s.flush()
		p.dimensions[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = s.dimension()
	}
	if b.err != nil {
		return b.err
	}
	b.sortContentTypes()
	b.File.SetZipWriter(func(io.Writer) excelize.ZipWriter { return p })
	if _, err := b.File.WriteToBuffer(); err != nil {
		return err
	}
	return p.writeSorted(w)
}

// sortContentTypes undoes the map order in which excelize lists the kinds of picture.
func (b *Book) sortContentTypes() {
	kinds := b.File.ContentTypes.Defaults
	sort.Slice(kinds, func(i, j int) bool { return kinds[i].Extension < kinds[j].Extension })
}
