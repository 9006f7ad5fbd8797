package classes

import (
	"github.com/gdbridge/gdbridge/godot"
	"github.com/gdbridge/gdbridge/variant"
)

// Exports has the same properties as twin.gd.
//
//gd:class tool
type Exports struct {
	godot.Node

	Flag   bool               `gd:"export"`
	Count  int16              `gd:"export"`
	Ratio  float32            `gd:"export"`
	Text   string             `gd:"export"`
	Word   variant.StringName `gd:"export"`
	Path   variant.NodePath   `gd:"export"`
	Place  variant.Vector3    `gd:"export"`
	Mixed  any                `gd:"export"`
	Hidden int                `gd:"storage"`
	Plain  int                `gd:"property"`

	Skin   *godot.Texture2D `gd:"export,category=Objects"`
	Item   *Item            `gd:"export"`
	Target *godot.Node2D    `gd:"export"`
	Hero   *Player          `gd:"export"`

	Mood    Mood                  `gd:"export,group=Enums"`
	Mode    godot.NodeProcessMode `gd:"export"`
	Gait    int                   `gd:"export,enum=Slow=30:Fast=200"`
	Title   string                `gd:"export,enum=Sir:Dame"`
	Size    size                  `gd:"export,enum"`
	Spells  int                   `gd:"export,flags=Fire:Water=4"`
	Feature Feature               `gd:"export"`

	_        struct{} `gd:"group=Ranges:range_"`
	RangeInt int      `gd:"export,range=0:10"`
	RangeAll float64  `gd:"export,subgroup=Fine,range=-1:1:0.25:or_greater:or_less:exp:suffix=m"`
	RangeDeg float64  `gd:"export,range=0:360:1:radians_as_degrees"`

	Ease       float64          `gd:"export,group,exp_easing=attenuation"`
	File       string           `gd:"export,file=*.png:*.jpg"`
	FilePath   string           `gd:"export,file_path"`
	Dir        string           `gd:"export,dir"`
	GlobalFile string           `gd:"export,global_file=*.txt"`
	GlobalDir  string           `gd:"export,global_dir"`
	Story      string           `gd:"export,multiline"`
	Code       string           `gd:"export,multiline=monospace:no_wrap"`
	Greeting   string           `gd:"export,placeholder='Hello: it''s me'"`
	Tint       variant.Color    `gd:"export,color_no_alpha"`
	Button     variant.NodePath `gd:"export,node_path=Button:Label"`
	Render2D   int              `gd:"export,flags_2d_render"`
	Physics2D  int              `gd:"export,flags_2d_physics"`
	Nav2D      int              `gd:"export,flags_2d_navigation"`
	Render3D   int              `gd:"export,flags_3d_render"`
	Physics3D  int              `gd:"export,flags_3d_physics"`
	Nav3D      int              `gd:"export,flags_3d_navigation"`
	Avoid      int              `gd:"export,flags_avoidance"`
	Secret     string           `gd:"export,hint=password,usage=editor:secret"`
	Scale      variant.Vector2  `gd:"export,hint=link,hint_string=suffix:px"`
	Nickname   string           `gd:"export,suggest=Ann:Bob"`
	Locked     int              `gd:"export,read_only"`
	Press      variant.Callable `gd:"export,tool_button=Press:Play"`

	List     variant.Array                        `gd:"export"`
	Table    variant.Dictionary                   `gd:"export"`
	Numbers  []int                                `gd:"export"`
	Dice     variant.TypedArray[int64]            `gd:"export,range=1:6"`
	Moods    []Mood                               `gd:"export"`
	Skins    []*godot.Texture2D                   `gd:"export"`
	Targets  variant.TypedArray[*godot.Node2D]    `gd:"export"`
	Grid     [][]int                              `gd:"export"`
	Weights  []float32                            `gd:"export"`
	Files    variant.PackedStringArray            `gd:"export,file=*.txt"`
	Scores   map[string]int                       `gd:"export"`
	Loot     map[Mood]*Item                       `gd:"export"`
	Extras   variant.TypedDictionary[string, any] `gd:"export"`
	Unlisted []int                                `gd:"property"`
	Lookup   map[string]*godot.Node               `gd:"property"`

	Rebuilds int `gd:"property"`
}

//gd:method tool_button='Build again':Reload
func (e *Exports) Rebuild() { e.Rebuilds++ }

//gd:enum
type Mood int

const (
	MoodCalm Mood = iota
	MoodVeryAngry
)

type size uint8

const (
	sizeSmall size = iota + 1 //nolint:unused // The glue generator reads it.
	sizeLarge                 //nolint:unused // As above.
)
