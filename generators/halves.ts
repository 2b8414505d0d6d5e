/** What the names of each half's signals and blocks start with. */
export function halfPrefixes({ halves }: { readonly halves: number }): readonly string[] {
  return halves > 1 ? ["upper_", "lower_"] : [""];
}
