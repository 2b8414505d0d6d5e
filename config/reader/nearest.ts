/** Insertions, deletions, replacements and swaps of neighbours that turn `from` into `to`. */
function editDistance(from: string, to: string): number {
  const cost: number[][] = [];
  for (let i = 0; i <= from.length; i++) {
    cost.push([i]);
    for (let j = 1; j <= to.length; j++) {
      if (i === 0) {
        cost[i].push(j);
        continue;
      }
      const replaced = cost[i - 1][j - 1] + (from[i - 1] === to[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && from[i - 1] === to[j - 2] && from[i - 2] === to[j - 1];
      cost[i].push(
        Math.min(replaced, cost[i - 1][j] + 1, cost[i][j - 1] + 1, swapped ? cost[i - 2][j - 2] + 1 : i + j),
      );
    }
  }
  return cost[from.length][to.length];
}

function bare(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

/** Infinite for names too far apart to be a slip. One name inside the other ranks behind any slip. */
function remoteness(word: string, name: string): number {
  const [shorter, longer] = word.length < name.length ? [word, name] : [name, word];
  const allowed = Math.max(1, Math.floor(longer.length / 3));
  const extra = longer.length - shorter.length;
  const distance = extra > allowed ? extra : editDistance(word, name);
  if (distance <= allowed && distance < longer.length) return distance / longer.length;
  return shorter.length >= 3 && longer.includes(shorter) ? extra : Number.POSITIVE_INFINITY;
}

/** The candidate that `word` most likely stands for, or undefined if none is close. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const score = remoteness(bare(word), bare(candidate));
    if (score < least) [nearest, least] = [candidate, score];
  }
  return nearest;
}
