/** A named moment of a file. */
export interface Chapter {
  name: string;
  /** In seconds from the start of the file. */
  time: number;
}
