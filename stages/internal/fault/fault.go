// Package fault collects what is wrong with the input, so that one run reports many faults.
package fault

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Cap is the most errors that a List spells out.
const Cap = 20

// List holds errors up to the cap, and warnings. The zero value is empty.
type List struct {
	errors   []string
	Warnings []string
}

// Errorf records an error, unless it is there already.
func (l *List) Errorf(format string, args ...any) {
	if l.Full() {
		return
	}
	if text := fmt.Sprintf(format, args...); !slices.Contains(l.errors, text) {
		l.errors = append(l.errors, text)
	}
}

// Add records err, or each error that it joins. It reports whether err was nil.
func (l *List) Add(err error) (ok bool) {
	if joined, is := err.(interface{ Unwrap() []error }); is {
		for _, each := range joined.Unwrap() {
			l.Add(each)
		}
	} else if err != nil {
		l.Errorf("%v", err)
	}
	return err == nil
}

// Warnf records a warning, unless it is there already.
func (l *List) Warnf(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(l.Warnings, text) {
		l.Warnings = append(l.Warnings, text)
	}
}

// Full reports whether further errors would be dropped. Long loops stop when it is.
func (l *List) Full() bool { return len(l.errors) >= Cap }

// Failed reports whether there is any error.
func (l *List) Failed() bool { return len(l.errors) > 0 }

// Err is all the errors, one a line, or nil.
func (l *List) Err() error {
	if !l.Failed() {
		return nil
	}
	text := strings.Join(l.errors, "\n")
	if l.Full() {
		text += fmt.Sprintf("\nstopped after %d errors; there may be more", Cap)
	}
	return errors.New(text)
}

// Quote makes a user's text safe and short enough for a message.
func Quote(text string) string {
	const longest = 80
	if len(text) > longest {
		return strconv.Quote(strings.ToValidUTF8(text[:longest], "")) + "…"
	}
	return strconv.Quote(text)
}

// Names quotes the first few names and counts the rest.
func Names(names []string) string { return Sample(len(names), func(i int) string { return names[i] }) }

// Sample is Names for n names that are made on demand.
func Sample(n int, name func(i int) string) string {
	const shown = 12
	var quoted []string
	for i := range min(n, shown) {
		quoted = append(quoted, Quote(name(i)))
	}
	text := strings.Join(quoted, ", ")
	if n > shown {
		text += fmt.Sprintf(" and %d more", n-shown)
	}
	return text
}

// Count is n and a noun, in the plural unless n is 1.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
