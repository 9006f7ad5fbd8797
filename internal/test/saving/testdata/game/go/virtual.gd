extends Virtual
