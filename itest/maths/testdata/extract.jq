# Keeps the parts of the engine's API description that internal/gen/api leaves out. After `godot --headless --dump-extension-api`:
#
#   jq -c -f extract.jq extension_api.json > builtins.jsonl
.builtin_classes[]
| select(.name | test("^(Vector[234]i?|Rect2i?|Transform[23]D|Plane|Quaternion|AABB|Basis|Projection|Color|int|float|PackedVector[23]Array)$"))
| {name, indexing_return_type, members, operators, constructors, constants: [.constants[]?.name]}
