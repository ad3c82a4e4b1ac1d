package outdir

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// maxLinks ends a loop of symbolic links; it is Linux's own limit.
const maxLinks = 40

// Resolve makes path absolute and follows its symbolic links, even dangling
// ones, so that every name for a folder leads to one lock and a link to a
// result stays a link.
func Resolve(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	missing := ""
	for links := 0; links <= maxLinks; {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			return filepath.Join(resolved, missing), nil
		} else if path == filepath.Dir(path) {
			return "", err
		}
		target, err := os.Readlink(path)
		if err != nil {
			path, missing = filepath.Dir(path), filepath.Join(filepath.Base(path), missing)
			continue
		}
		if links++; !filepath.IsAbs(target) {
			parent, err := filepath.EvalSymlinks(filepath.Dir(path))
			if err != nil {
				return "", err
			}
			target = filepath.Join(parent, target)
		}
		path = target
	}
	return "", fmt.Errorf("%s: too many symbolic links", path)
}

// Contains reports whether path is folder or lies inside it.
func Contains(folder, path string) bool {
	folder, folderErr := Resolve(folder)
	path, pathErr := Resolve(path)
	relative, err := filepath.Rel(folder, path)
	return errors.Join(folderErr, pathErr, err) == nil && filepath.IsLocal(relative)
}

// CheckPlace says why no folder could be renamed to path, so that a run fails
// before its work and not after.
func CheckPlace(path string) error {
	path, err := Resolve(path)
	if err != nil {
		return err
	}
	nearest := path
	for !exists(nearest) && nearest != filepath.Dir(nearest) {
		nearest = filepath.Dir(nearest)
	}
	switch info, err := os.Stat(nearest); {
	case err != nil:
		return err
	case !info.IsDir():
		return fmt.Errorf("%s is a file, not a folder", nearest)
	case Contains(path, "."):
		return errors.New("it is or holds the working directory, and a run replaces the whole folder; name a folder inside it")
	case nearest == path && isMountPoint(path):
		return errors.New("it is a mount point, which cannot be replaced in one step; name a folder inside it")
	}
	return nil
}
