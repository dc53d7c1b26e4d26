package study

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestSlurmTimes(t *testing.T) {
	for limit, taken := range map[string]bool{
		"90": true, "90:30": true, "4:00:00": true, "2-12": true, "2-12:30": true, "2-12:30:00": true,
		"Unlimited": true,
		"4h":        false, "1.5": false, "1:2:3:4": false, "1-2-3": false, "1:30-2": false, "4:": false, "soon": false,
	} {
		opts := SlurmOptions{Folder: t.TempDir(), MaxArraySize: 5, Shards: 2, CPUs: 1, Time: limit}
		if _, err := profile("smoke").WriteSlurm(opts); (err == nil) != taken {
			t.Errorf("%s: got %v", limit, err)
		}
	}
}

func TestARequeuedTaskSubmitsNoSecondReport(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the script needs a shell")
	}
	folder := t.TempDir()
	calls := filepath.Join(folder, "calls")
	if err := os.WriteFile(filepath.Join(folder, "sbatch"), []byte("#!/bin/sh\necho \"$2\" >>'"+calls+"'\n"),
		0o755); err != nil {
		t.Fatal(err)
	}
	array := must(profile("smoke").WriteSlurm(SlurmOptions{Program: "true", Folder: folder, MaxArraySize: 5, Shards: 2,
		CPUs: 1}))
	for _, job := range []string{"7", "7", "8"} {
		task := exec.Command("sh", array.Path)
		task.Env = []string{
			"PATH=" + folder + ":" + os.Getenv("PATH"),
			"SLURM_ARRAY_JOB_ID=" + job, "SLURM_ARRAY_TASK_ID=1", "SLURM_ARRAY_TASK_MIN=1",
		}
		must(task.Output())
	}
	if got := strings.Fields(string(must(os.ReadFile(calls)))); len(got) != 2 || got[0] == got[1] {
		t.Errorf("two arrays submitted the reports %q", got)
	}
}
