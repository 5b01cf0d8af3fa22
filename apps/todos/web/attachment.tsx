import type { UploadProgress } from "@aerogram/client";
import { fieldErrors } from "@aerogram/client/mini";
import { mutationOptions } from "@aerogram/client/mini/query";
import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { AttachFile, type Attachment, DeleteAttachment, type Todo } from "../src/messages.js";
import { client, loadFullClient } from "./client.js";
import { Icon } from "./icon.js";
import { show } from "./live-list.js";

/** The button that attaches a file to a todo, and below the todo that file, its progress or its error. */
export function TodoAttachment({ todo, attachment }: { todo: Todo; attachment: Attachment | undefined }) {
  const { id, content } = todo;
  const [progress, setProgress] = useState<UploadProgress>();
  const button = useRef<HTMLButtonElement>(null);
  const chooser = useRef<HTMLInputElement>(null);
  const upload = useMutation({
    mutationFn: async (file: File) =>
      (await loadFullClient()).send(AttachFile({ id, file }), { onUploadProgress: setProgress }),
    onMutate: () => setProgress(undefined),
    onSuccess: (attachment) => show([{ type: "attached", attachment }]),
  });
  const remove = useMutation({
    ...mutationOptions(client, DeleteAttachment),
    onSuccess() {
      show([{ type: "detached", id }]);
      button.current?.focus();
    },
  });
  const errors = fieldErrors(AttachFile, upload.error);
  const fault = errors.get("file") ?? errors.get("root") ?? remove.error?.message;

  return (
    <>
      <button
        ref={button}
        className="tool attach"
        aria-label={`Attach a file to ${content}`}
        onClick={() => upload.isPending || chooser.current?.click()}
      >
        <Icon name="attach" />
      </button>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          if (target.files?.[0]) upload.mutate(target.files[0]);
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
      {attachment && (
        <p className="attachment">
          <a href={`/todos/${id}/attachment`}>{attachment.name}</a>
          <span>{Math.ceil(attachment.size / 1000).toLocaleString("en")} kB</span>
          <button className="tool" aria-label={`Remove ${attachment.name}`} onClick={() => remove.mutate({ id })}>
            <Icon name="remove" />
          </button>
        </p>
      )}
      {upload.isPending && <progress aria-label="Upload" value={progress?.loaded} max={progress?.total} />}
      {fault && (
        <p className="error" role="alert">
          {fault}
        </p>
      )}
    </>
  );
}
