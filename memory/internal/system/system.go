// Package system is what package memory needs from the operating system: the
// amount of free memory, and pages that can be made inaccessible.
package system

// Unknown is what Available returns when the system does not say.
const Unknown = -1
