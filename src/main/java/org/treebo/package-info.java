/**
 * Public API: minimise a function in one call, or ask and tell. Start at {@link org.treebo.TreeBO}.
 */
package org.treebo;
