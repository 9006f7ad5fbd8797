class_name Icon


static func width():
	return load("res://icône.svg").get_width()
