package main

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// table returns a function that prints a row at once, so that a stopped run keeps
// what it measured. A table without rows prints nothing.
func (l *lab) table(columns ...string) func(cells ...string) {
	header := fmt.Sprintf("\n| %s |\n|---|%s\n", strings.Join(columns, " | "), strings.Repeat("--:|", len(columns)-1))
	return func(cells ...string) {
		fmt.Fprintf(l.out, "%s| %s |\n", header, strings.Join(cells, " | "))
		header = ""
	}
}

// figure keeps three significant digits, without an exponent.
func figure(v float64) string {
	if v == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return fmt.Sprint(v)
	}
	return strconv.FormatFloat(v, 'f', max(0, 2-int(math.Floor(math.Log10(math.Abs(v))))), 64)
}

func times(ratio float64) string { return figure(ratio) + "×" }

func millions(count int) string { return fmt.Sprint(float64(count)/1e6, "M") }

func mean(values []float64) (m float64) {
	for _, v := range values {
		m += v / float64(len(values))
	}
	return m
}

func geometricMean(values []float64) float64 {
	logs := make([]float64, len(values))
	for i, v := range values {
		logs[i] = math.Log(v)
	}
	return math.Exp(mean(logs))
}
