//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
)

const clusterConfigs = "../../configs/cluster"

func TestCrontabLineRunsInSilence(t *testing.T) {
	t.Parallel()
	crontab, err := os.ReadFile(filepath.Join(clusterConfigs, "crontab"))
	must(t, err)
	_, line, _ := strings.Cut(string(crontab), "cd /srv/relaxflow && ")
	command := exec.Command("sh", "-c", line)
	command.Dir = filepath.Dir(writeChain(t, 1, 3, "csv"))
	if printed := expectExit(t, 0, command); printed != "" {
		t.Errorf("cron would mail %q", printed)
	}
	relaxflow(t, 0, "verify", filepath.Join(command.Dir, "results/nightly"))
	metrics, err := os.ReadFile(filepath.Join(command.Dir, "metrics/relaxflow.prom"))
	must(t, err)
	expectText(t, string(metrics), `status="optimal"} 4`)
}

type kubernetesJob struct {
	Spec struct {
		Completions int
		Template    struct {
			Spec struct {
				Containers []struct {
					Command, Args []string
					Env           []struct{ Name, Value string }
				}
			}
		}
	}
}

// pod is the job's container as a local process, with data in place of its volume.
func (j kubernetesJob) pod(data string, index int) *exec.Cmd {
	container := j.Spec.Template.Spec.Containers[0]
	command := exec.Command(container.Command[0], append(container.Command[1:], container.Args...)...)
	command.Env = append(os.Environ(), "JOB_COMPLETION_INDEX="+strconv.Itoa(index))
	for _, variable := range container.Env {
		command.Env = append(command.Env, variable.Name+"="+strings.Replace(variable.Value, "/data", data, 1))
	}
	return command
}

func TestKubernetesCommandsShareOneBaseAndMerge(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(filepath.Join(clusterConfigs, "kubernetes.yaml"))
	must(t, err)
	var shards, merge kubernetesJob
	decoder := yaml.NewDecoder(bytes.NewReader(text))
	must(t, decoder.Decode(&shards))
	must(t, decoder.Decode(&merge))

	config := writeChain(t, 1, 30, "csv")
	data := filepath.Dir(config)
	pods, logs := make([]*exec.Cmd, shards.Spec.Completions), make([]strings.Builder, shards.Spec.Completions)
	for i := range pods {
		pods[i] = shards.pod(data, i)
		pods[i].Stderr = &logs[i]
		must(t, pods[i].Start())
	}
	var all string
	for i, pod := range pods {
		if err := pod.Wait(); err != nil {
			t.Errorf("shard %d: %v\n%s", i, err, &logs[i])
		}
		all += logs[i].String()
	}
	if strings.Count(all, `"shared_base":"saved"`) != 1 || strings.Count(all, `"shared_base":"loaded"`) != len(pods)-1 {
		t.Errorf("one shard should solve the base and the others load it:\n%s", all)
	}
	expectExit(t, 0, merge.pod(data, 0))
	relaxflow(t, 0, "run", "--config", config, "--out", filepath.Join(data, "whole"))
	expectSameResult(t, filepath.Join(data, "results/nightly"), filepath.Join(data, "whole"))
}
