package lifetimes

import _ "github.com/gdbridge/gdbridge/itest/internal/inengine"
