package scripts

import "github.com/gdbridge/gdbridge/godot"

// Metal is what a vault is made of.
//
//gd:enum Vault
type Metal int

// The metals.
const (
	MetalTin Metal = iota
	MetalGold
)

// Capacity is the same for all vaults.
//
//gd:const Vault
const Capacity = 40

// Vault has one of each thing that GDScript reaches through a global name.
//
//gd:script
type Vault struct {
	godot.Node

	Metal  Metal              `gd:"export"`
	Opened godot.Signal1[int] `gd:"signal"`
}

// Open emits Opened.
//
//gd:method
func (v *Vault) Open(coins int) { v.Opened.Emit(coins) }

// Fee is a tenth.
//
//gd:static Vault
func Fee(coins int) int { return coins / 10 }

// Forge makes a vault.
//
//gd:static Vault
func Forge(metal Metal) *Vault {
	v := godot.New[Vault]()
	v.Metal = metal
	return v
}
