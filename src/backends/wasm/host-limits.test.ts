import { expect, test } from 'vitest';
import { readCpuQuota } from './host-limits';

// The formats are those of the kernel's cgroup-v2.rst and sched-bwc.rst.
test.each([
  ['0::/\n', { 'cpu.max': '250000 100000\n' }, 2.5],
  ['0::/\n', { 'cpu.max': 'max 100000\n' }, Infinity],
  ['0::/pod/job\n', { 'pod/cpu.max': '50000 100000\n', 'pod/job/cpu.max': '400000 100000\n' }, 0.5],
  [
    '3:cpuset:/\n2:cpu,cpuacct:/docker/a\n',
    { 'cpu/cpu.cfs_quota_us': '300000\n', 'cpu/cpu.cfs_period_us': '100000\n' },
    3,
  ],
  ['1:cpu:/\n0::/\n', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }, Infinity],
  ['', {}, Infinity],
])('the groups %j with %j allow %d cores', (groups, files, cores) => {
  const read = (path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? ''));
  expect(readCpuQuota(read)).toBe(cores);
});
