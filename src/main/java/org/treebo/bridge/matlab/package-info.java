/** Internal: finds MATLAB and Octave, and starts workers on them. */
package org.treebo.bridge.matlab;
