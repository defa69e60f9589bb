/** A lesson as a live file. */

import { runOnce } from "../../store/questions.mjs";
import { download } from "../../widgets/files.mjs";
import { tell } from "../../widgets/messages.mjs";
import { finish, report } from "../../widgets/progress.mjs";

/** @param {LessonSource} lesson */
export async function exportLesson({ name, text }) {
  const job = new AbortController();
  /** @type {import("../../server/channels.mjs").OnProgress} */
  const onProgress = (words, part) => report("liveLesson", words, part, () => job.abort());
  onProgress("Recording the lesson", null);
  const { answer, error } = await runOnce("liveLesson", { name, text }, onProgress, job.signal);
  finish("liveLesson");
  if (error) tell("error", error);
  if (!answer) return;
  const file = download(new Blob([answer.text], { type: "text/html" }), name, ".html");
  tell(
    answer.warnings.length ? "warning" : "report",
    [`Downloaded ${file}. It opens in any browser, offline.`, ...answer.warnings].join("\n"),
  );
}
