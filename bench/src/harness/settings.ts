/** What the command line may change. */
export interface Settings {
  rounds: number;
  profileDirectory?: string;
  details?: boolean;
}

export const settings: Settings = { rounds: 7 };

/** Node's flags that profile a contender's process, if it is one of ours and the command line asks for it. */
export function profilingFlags(contender: string): string[] {
  const isProfiled = settings.profileDirectory && contender.startsWith("aerogram");
  return isProfiled ? ["--cpu-prof", `--cpu-prof-dir=${settings.profileDirectory}`] : [];
}
