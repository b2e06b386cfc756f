/** Public API: what is optimised. Bounds, objectives, their evaluations and the test functions. */
package org.treebo.problem;
