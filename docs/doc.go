// Package docs has no code. Its tests run the manual's commands and recipes.
package docs
