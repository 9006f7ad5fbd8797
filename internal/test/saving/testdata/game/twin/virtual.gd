extends "plain.gd"
