//go:build !amd64 || purego

package paths

func kernels() []kernel { return []kernel{portableKernel()} }

func fastestRowKernel() rowKernel { return portableRowKernel() }
