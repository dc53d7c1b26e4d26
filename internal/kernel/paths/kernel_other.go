//go:build !amd64 || purego

package paths

func kernels() []kernel { return []kernel{portableKernel()} }

func fastestLabelKernel() labelKernel { return portableLabelKernel() }

func fastestTermKernel() termKernel { return addTerms }

func fastestRowKernel() rowKernel { return portableRowKernel() }
