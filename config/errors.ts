/** Bad input from the user. The message names the cause and the cure; the CLI prints it alone and exits 2. */
export class InputError extends Error {
  override readonly name: string = "InputError";
}
