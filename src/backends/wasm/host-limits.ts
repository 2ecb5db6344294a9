/** What the system allows a Node process. A page learns none of it. */

/** Node's modules, reached so that no bundler tries to put them in a page. */
export const nodeModule: NodeJS.Process['getBuiltinModule'] | undefined = globalThis.process?.getBuiltinModule?.bind(
  globalThis.process,
);

/** Gives nothing for a file that is not there. */
type ReadText = (path: string) => string;

const readText: ReadText = (path) => {
  try {
    return nodeModule?.('node:fs').readFileSync(path, 'utf8') ?? '';
  } catch {
    return '';
  }
};

/** In cores: the tightest of this process's control group and those above it, in either version of Linux's cgroups. */
export function readCpuQuota(read: ReadText = readText): number {
  const groups = [...read('/proc/self/cgroup').matchAll(/^\d+:(|(?:.*,)?cpu(?:,.*?)?):(\/.*)$/gm)];
  const quotas = groups.flatMap(([, controllers, path]) =>
    // In a container the path may be the host's, and only the root be there.
    path.split('/').map((_, depth, parts) => {
      const folder = `/sys/fs/cgroup${controllers && '/cpu'}${parts.slice(0, depth + 1).join('/')}`;
      const [quota, period] = controllers
        ? [read(`${folder}/cpu.cfs_quota_us`), read(`${folder}/cpu.cfs_period_us`)]
        : read(`${folder}/cpu.max`).split(' ');
      return Number(quota) / Number(period);
    }),
  );
  return Math.min(...quotas.filter((quota) => quota > 0));
}

let cores: number | undefined;

/** Threads beyond a quota would only wait for each other. */
export const countCores = (): number =>
  (cores ??= nodeModule
    ? Math.min(nodeModule('node:os').availableParallelism(), Math.max(1, Math.floor(readCpuQuota())))
    : (globalThis.navigator?.hardwareConcurrency ?? 1));

/** In bytes, as `ulimit -v` sets it. */
export const readAddressLimit = (): number =>
  Number(/^Max address space +(\d+)/m.exec(readText('/proc/self/limits'))?.[1] ?? Infinity);

export const describeAddressLimit = (): string =>
  `ulimit -v limits the address space to ${(readAddressLimit() / 2 ** 30).toFixed(1)} GiB`;
