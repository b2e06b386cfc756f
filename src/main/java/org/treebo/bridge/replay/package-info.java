/** Internal: the file format of recordings, its writer and its player. */
package org.treebo.bridge.replay;
