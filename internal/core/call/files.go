package call

// The wrappers that keep package unclosed informed.

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gdbridge/gdbridge/internal/core/abi"
	"github.com/gdbridge/gdbridge/internal/core/objects"
	"github.com/gdbridge/gdbridge/internal/core/unclosed"
)

// From FileAccess.ModeFlags.
const (
	modeWrite   = 2 // The bit that all modes which write have.
	modeAndRead = 3 // READ_WRITE, which keeps what the file has.
)

// pathClasses have methods that take the path of a file.
var pathClasses = strings.Fields(`AudioStreamMP3 AudioStreamOggVorbis AudioStreamWAV ConfigFile CryptoKey DirAccess FileAccess FontFile
	GLTFDocument Image PCKPacker ProjectSettings ResourceLoader ResourceSaver SceneTree X509Certificate XMLParser ZIPPacker ZIPReader`)

func fileWrapper(m *method) func(invocation) {
	class, member, _ := strings.Cut(m.name, ".")
	switch m.name {
	case "FileAccess.open":
		return openFile(unclosed.Writer)
	case "FileAccess.open_compressed", "FileAccess.open_encrypted", "FileAccess.open_encrypted_with_pass":
		return openFile(unclosed.Sealed)
	case "FileAccess.create_temp", "DirAccess.create_temp":
		return createTemporary
	case "ZIPPacker.open":
		return openArchive(unclosed.Zip)
	case "PCKPacker.pck_start":
		return openArchive(unclosed.Pack)
	case "ZIPReader.open":
		return openArchive(unclosed.Reader)
	case "FileAccess.close", "ZIPPacker.close", "ZIPReader.close", "PCKPacker.flush", "SocketServer.stop", "UDPServer.stop", "PacketPeerUDP.close",
		"StreamPeerSocket.disconnect_from_host", "ENetConnection.destroy", "MultiplayerPeer.close", "HTTPClient.close":
		return closeHandle
	case "TCPServer.listen", "UDPServer.listen", "UDSServer.listen", "PacketPeerUDP.bind", "StreamPeerTCP.bind", "StreamPeerUDS.bind",
		"ENetConnection.create_host_bound", "ENetMultiplayerPeer.create_server", "WebSocketMultiplayerPeer.create_server":
		return listen
	case "StreamPeerTCP.connect_to_host", "StreamPeerUDS.connect_to_host", "HTTPClient.connect_to_host", "WebSocketPeer.connect_to_url",
		"TCPServer.take_connection", "UDSServer.take_connection":
		return openConnection
	case "Object.callv", "Callable.callv":
		return func(c invocation) { unclosed.BeforeCall(); c.do() }
	case "Node.add_child", "Node.add_sibling", "Node.propagate_call", "PackedScene.instantiate", "SceneTree.change_scene_to_packed",
		"SceneTree.reload_current_scene", "Thread.start", "WorkerThreadPool.add_task", "WorkerThreadPool.add_group_task",
		"OS.execute", "OS.execute_with_pipe", "OS.create_process", "OS.create_instance", "OS.shell_open":
		return func(c invocation) { unclosed.BeforeOtherCode(); c.do() }
	}
	switch {
	case class == "FileAccess" && (strings.HasPrefix(member, "store_") || member == "resize"):
		return writeFile
	case class == "FileAccess" && (strings.HasPrefix(member, "seek") || member == "flush"), class == "ZIPPacker":
		return useHandle
	case slices.Contains(pathClasses, class) && slices.ContainsFunc(m.args, func(a argument) bool { return a.Type == abi.TypeString }) &&
		(class == "DirAccess" || class == "FileAccess" || mentionsFile(member)):
		return usePaths(strings.HasPrefix(member, "save") || strings.HasPrefix(member, "write"))
	}
	return nil
}

func mentionsFile(member string) bool {
	return slices.ContainsFunc([]string{"load", "save", "open", "file"}, func(word string) bool { return strings.Contains(member, word) })
}

func usePaths(replaces bool) func(invocation) {
	return func(c invocation) {
		for i, a := range c.method.args {
			if a.Type != abi.TypeString {
				continue
			}
			if path := argumentAt[string](c, i); replaces {
				unclosed.BeforeReplace(strings.Clone(path)) // It may be on the caller's stack, and would end up in errors.
			} else {
				unclosed.BeforeUse(path)
			}
		}
		c.do()
	}
}

func openFile(writer unclosed.Kind) func(invocation) {
	return func(c invocation) {
		// The path outlives the call, and may be on the caller's stack.
		path, flags, kind := strings.Clone(argumentAt[string](c, 0)), argumentAt[int64](c, 1), writer
		switch {
		case flags&modeWrite == 0:
			kind = unclosed.Reader
			unclosed.BeforeUse(path)
		case flags == modeAndRead:
			unclosed.BeforeUse(path)
			fallthrough
		default:
			unclosed.BeforeReplace(path)
		}
		c.do()
		if file := resultOf[*objects.Wrapped](c); file != nil {
			unclosed.Track(file, kind, path)
		}
	}
}

func createTemporary(c invocation) {
	c.do()
	if made := resultOf[*objects.Wrapped](c); made != nil {
		unclosed.TrackTemporary(made, c.method.name == "FileAccess.create_temp" && argumentAt[int64](c, 0)&modeWrite != 0)
	}
}

func openArchive(kind unclosed.Kind) func(invocation) {
	return func(c invocation) {
		path := strings.Clone(argumentAt[string](c, 0))
		if kind == unclosed.Reader {
			unclosed.BeforeUse(path)
		} else {
			unclosed.BeforeReplace(path)
		}
		c.do()
		if resultOf[error](c) == nil {
			unclosed.Track(c.self().Value(), kind, path)
		}
	}
}

func writeFile(c invocation) {
	h := unclosed.Adopt(c.self())
	if !h.Lock() {
		c.do()
		return
	}
	defer h.Unlock()
	c.do()
	h.Wrote(c.address())
}

func useHandle(c invocation) {
	if h := unclosed.Find(c.self()); h.Lock() {
		defer h.Unlock()
	}
	c.do()
}

func closeHandle(c invocation) {
	defer unclosed.Forget(c.self())
	useHandle(c)
}

func listen(c invocation) {
	var port string
	if i := slices.IndexFunc(c.method.args, func(a argument) bool { return a.Type == abi.TypeInt }); i >= 0 {
		port = strconv.FormatInt(argumentAt[int64](c, i), 10)
	} else {
		port = strings.Clone(argumentAt[string](c, 0)) // A Unix socket's path.
	}
	unclosed.BeforeListen(port)
	c.do()
	if resultOf[error](c) == nil {
		unclosed.Track(c.self().Value(), unclosed.Listener, port)
	}
}

func openConnection(c invocation) {
	c.do()
	if c.method.result.Type == abi.TypeObject {
		if peer := resultOf[*objects.Wrapped](c); peer != nil {
			unclosed.Track(peer, unclosed.Connection, "")
		}
	} else if resultOf[error](c) == nil && unclosed.Find(c.self()) == nil {
		unclosed.Track(c.self().Value(), unclosed.Connection, "")
	}
}
