// Package parallel spreads numbered jobs over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers is how many workers Each uses for n jobs.
func Workers(n int) int { return min(n, runtime.GOMAXPROCS(0)) }

// Each runs jobs 0 to n-1 and waits for them. A worker, numbered below the given count, runs one job at a time.
// A job's panic is raised again in the caller, where it can be recovered.
func Each(workers, n int, job func(worker, i int)) {
	var (
		next     atomic.Int64
		group    sync.WaitGroup
		panicked = make(chan any, workers)
	)
	for worker := range workers {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panicked <- cause
				}
			}()
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				job(worker, i)
			}
		})
	}
	group.Wait()
	if len(panicked) > 0 {
		panic(<-panicked)
	}
}
