@tool
class_name Onlooker

var type = "Item"
