import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join } from "node:path";

/** Run in a clone of H2Sync. */
export const installCommand = "dotnet pack && dotnet tool install --global H2Sync.Cli --add-source artifacts/packages";

/** The full path of the h2sync tool: the configured one, else the first on the PATH, else the global .NET tool. */
export function findTool(configured: string, environment: NodeJS.ProcessEnv): string | undefined {
  const home = environment.DOTNET_CLI_HOME ?? homedir();
  const folders = [...(environment.PATH ?? "").split(delimiter), join(home, ".dotnet", "tools")];
  const candidates = configured === ""
    ? folders.map((folder) => join(folder, process.platform === "win32" ? "h2sync.exe" : "h2sync"))
    : [configured.replace(/^~(?=[\\/])/, () => homedir())];

  // A relative path could run a program that came with the folder which is open.
  return candidates.filter((path) => isAbsolute(path)).find(isProgram);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
