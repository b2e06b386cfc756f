/** Public API: objectives that live outside Java, and recordings of any objective. */
package org.treebo.bridge;
