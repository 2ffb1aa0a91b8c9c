// Package testenv finds what some tests need from outside the repository.
// A test skips where that is missing, unless LAYOUTXL_TEST_ALL is set, as it is in CI: then it fails.
package testenv

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Root is the repository's folder.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	t.Fatal("no go.mod above the test's folder")
	return ""
}

// Shared is the path of a file or folder under ../shared.
func Shared(t testing.TB, elem ...string) string {
	t.Helper()
	name := filepath.Join(append([]string{"..", "shared"}, elem...)...)
	path := filepath.Join(Root(t), name)
	if _, err := os.Stat(path); err != nil {
		Missing(t, name)
	}
	return path
}

// Program is the path of an outside program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil {
		Missing(t, "the program "+name)
	}
	return path
}

// Missing ends a test that cannot run without the named thing.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("LAYOUTXL_TEST_ALL") != "" {
		t.Fatalf("%s is missing", what)
	}
	t.Skipf("skipped: %s is missing", what)
}
