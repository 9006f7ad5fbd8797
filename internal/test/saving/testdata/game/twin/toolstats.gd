@tool
extends "stats.gd"
