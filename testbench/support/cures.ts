/** The cures that a refusal offers, each as its `--set` settings. */
export function curesIn(message) {
  const alone = [...message.matchAll(/(?:raise|lower|set) ([\w.]+) to ("[^"]+"|[\d.]*\d)/g)];
  const combined = [...message.matchAll(/set ((?:[\w.]+=\S+(?: and )?)+) together/g)];
  return [...alone.map(([, key, value]) => [`${key}=${value}`]), ...combined.map(([, all]) => all.split(" and "))];
}
