/**
 * The butterflies, written as complex algebra, and the build step that unrolls them into Vector API
 * loops. Unrolling is needed because C2 boxes any vector that crosses a call it did not inline, and
 * it stops inlining after about 60 vector operations: a butterfly cannot call so much as a helper
 * that chooses between fused and unfused arithmetic.
 */
@NullMarked
package spfc.fft.generator;

import org.jspecify.annotations.NullMarked;
