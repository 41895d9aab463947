/** A slow, plain simulator that follows docs/model.md. The real one is checked against it. */
package dev.fettle.testing.stepped;
