@tool
extends "plain.gd"
