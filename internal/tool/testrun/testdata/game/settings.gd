extends Node

var volume := 7
