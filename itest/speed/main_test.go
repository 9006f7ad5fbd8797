package speed

import _ "github.com/gdbridge/gdbridge/itest/internal/inengine"
