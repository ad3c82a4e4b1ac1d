//go:build slurm && linux

package main

import (
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"
)

const slurmConfig = `ClusterName=relaxflow
SlurmctldHost=%[2]s(127.0.0.1)
SlurmctldPort=%[3]d
SlurmUser=root
AuthType=auth/munge
# A requeued job waits for its old credential to expire.
AuthInfo=socket=%[1]s/munge.socket,cred_expire=5
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
SlurmdParameters=config_overrides
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
ReturnToService=2
StateSaveLocation=%[1]s/state
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/%%n.pid
SlurmdSpoolDir=%[1]s/%%n
NodeName=one NodeHostname=%[2]s NodeAddr=127.0.0.1 Port=%[4]d CPUs=2
NodeName=two NodeHostname=%[2]s NodeAddr=127.0.0.1 Port=%[5]d CPUs=2
PartitionName=main Nodes=one,two Default=YES State=UP
`

func freePorts(t *testing.T, n int) (ports []any) {
	t.Helper()
	for range n {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(t, err)
		defer listener.Close()
		ports = append(ports, listener.Addr().(*net.TCPAddr).Port)
	}
	return ports
}

// startDaemon runs a program in the foreground until the test ends or dies.
func startDaemon(t *testing.T, dir, program string, args ...string) {
	t.Helper()
	log, err := os.CreateTemp(dir, program)
	must(t, err)
	command := exec.Command(filepath.Join("/usr/sbin", program), args...)
	command.Dir, command.Stdout, command.Stderr = dir, log, log
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	must(t, command.Start())
	t.Cleanup(func() {
		defer log.Close()
		_ = command.Process.Signal(syscall.SIGTERM)
		force := time.AfterFunc(10*time.Second, func() { _ = command.Process.Kill() })
		defer force.Stop()
		_ = command.Wait()
		if text, _ := os.ReadFile(log.Name()); t.Failed() {
			t.Logf("%s %s:\n%s", program, args, text)
		}
	})
}

// slurm runs a client command and returns its answer, or "" if it fails.
func slurm(program string, args ...string) string {
	answer, _ := exec.Command(program, args...).Output()
	return strings.TrimSpace(string(answer))
}

// startCluster runs a private two-node cluster on 127.0.0.1, and points this
// test's Slurm clients at it.
func startCluster(t *testing.T) {
	t.Helper()
	dir, err := os.MkdirTemp("", "slurm") // t.TempDir is too long for a socket's name
	must(t, err)
	t.Cleanup(func() { must(t, os.RemoveAll(dir)) })
	must(t, os.Chmod(dir, 0o755)) // munged wants its socket within everyone's reach
	host, err := os.Hostname()
	must(t, err)
	host, _, _ = strings.Cut(host, ".")
	t.Setenv("SLURM_CONF", filepath.Join(dir, "slurm.conf"))
	must(t, os.WriteFile(filepath.Join(dir, "slurm.conf"), fmt.Appendf(nil, slurmConfig, append([]any{dir, host}, freePorts(t, 3)...)...), 0o600))
	must(t, os.WriteFile(filepath.Join(dir, "munge.key"), []byte(rand.Text()+rand.Text()), 0o600))
	for _, folder := range []string{"state", "one", "two"} {
		must(t, os.Mkdir(filepath.Join(dir, folder), 0o700))
	}

	startDaemon(t, dir, "munged", "--foreground", "--socket="+dir+"/munge.socket", "--key-file="+dir+"/munge.key",
		"--pid-file="+dir+"/munge.pid", "--seed-file="+dir+"/munge.seed")
	waitUntil(t, "munge answers", 50*time.Millisecond, func() bool { return slurm("munge", "-n", "-S", dir+"/munge.socket") != "" })
	startDaemon(t, dir, "slurmctld", "-D")
	startDaemon(t, dir, "slurmd", "-D", "-N", "one")
	startDaemon(t, dir, "slurmd", "-D", "-N", "two")
	waitUntil(t, "both nodes are idle", 200*time.Millisecond, func() bool { return slurm("sinfo", "-h", "-o", "%D %t") == "2 idle" })
	t.Cleanup(func() {
		slurm("scancel", "--partition=main")
		waitForEmptyQueue(t)
	})
}

func waitForEmptyQueue(t *testing.T) {
	t.Helper()
	waitUntil(t, "the queue is empty", 200*time.Millisecond, func() bool {
		queue, err := exec.Command("squeue", "-h").Output()
		return err == nil && len(queue) == 0
	})
}

func TestSlurmArraySurvivesAKilledTask(t *testing.T) {
	startCluster(t)
	config := writeChain(t, 5, 300, "csv")
	results := filepath.Join(t.TempDir(), "it's 100% $HOME")
	out, whole := filepath.Join(results, "nightly"), filepath.Join(results, "whole")
	t.Setenv(holdVariable, out+".shards/1")
	submitted := expectExit(t, 0, exec.Command(filepath.Join(clusterConfigs, "slurm-submit.sh"), config, out, "3", "--detail", "changes"))
	t.Cleanup(func() {
		logs, _ := filepath.Glob(out + ".shards/*.log")
		for _, log := range logs {
			if text, _ := os.ReadFile(log); t.Failed() {
				t.Logf("%s:\n%s", log, text)
			}
		}
	})

	waitUntil(t, "shard 1 has finished a batch", 10*time.Millisecond, func() bool { return hasFinishedWork(out + ".shards/1") })
	holder, err := os.ReadFile(out + ".shards/.1.relaxflow/lock")
	must(t, err)
	pid, err := strconv.Atoi(strings.Fields(string(holder))[1])
	must(t, err)
	must(t, syscall.Kill(pid, syscall.SIGKILL))
	waitForEmptyQueue(t)

	jobs := regexp.MustCompile(`\d+`).FindAllString(submitted, 2)
	expectText(t, slurm("scontrol", "show", "job", jobs[0]+"_1"), "Restarts=1", "JobState=COMPLETED")
	expectText(t, slurm("scontrol", "show", "job", jobs[1]), "JobState=COMPLETED")
	log, err := os.ReadFile(out + ".shards/1.log")
	must(t, err)
	expectText(t, string(log), "resuming: keeping", "starting from the solved base")
	relaxflow(t, 0, "run", "--config", config, "--detail", "changes", "--out", whole)
	expectSameResult(t, out, whole)
}
