package pipeline

import (
	"errors"
	"fmt"

	"github.com/relaxflow/relaxflow/stages"
)

// ErrBadInput matches, through [errors.Is], every error that the user can mend
// by changing the settings or the input files. Running again unchanged cannot help.
var ErrBadInput = errors.New("bad input")

// maxProblems is how many problems one error lists.
const maxProblems = 20

type inputError struct{ error }

func (e inputError) Is(target error) bool { return target == ErrBadInput }
func (e inputError) Unwrap() error        { return e.error }

// badInput marks err without changing its text. It keeps nil.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badInputf(format string, args ...any) error { return badInput(fmt.Errorf(format, args...)) }

func joinCapped(problems []error) error {
	if len(problems) > maxProblems {
		problems = append(problems[:maxProblems:maxProblems], errors.New("and more"))
	}
	return errors.Join(problems...)
}

// classify marks the stages' own bad-input errors.
func classify(err error) error {
	if errors.As(err, new(*stages.InputError)) {
		return badInput(err)
	}
	return err
}

// stopped matches the context's error and tells its cause, such as a signal.
type stopped struct{ err, cause error }

func (s stopped) Error() string   { return "stopped: " + s.cause.Error() }
func (s stopped) Unwrap() []error { return []error{s.err, s.cause} }
