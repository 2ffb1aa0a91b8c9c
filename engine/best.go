package engine

import "context"

// solveBest is Method = best.
func solveBest(ctx context.Context, t *task) (attempt, error) {
	return solvePaper(ctx, t), nil
}
