package itest

var unableOnWindows = map[string]string{}

var unableOnArm64 = map[string]string{}
