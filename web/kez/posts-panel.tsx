import { computed } from "@preact/signals";
import type { JSX } from "preact";
import { type CommandPost, MAX_POSTS } from "../../schema/storm.ts";
import { Icon } from "../components/icon.tsx";
import { Empty } from "../components/notice.tsx";
import { Panel } from "../components/panel.tsx";
import { formatAmount } from "../components/wording.ts";
import { ask } from "./actions.ts";
import { posts } from "./board.ts";
import { changeFilter, entries, filter } from "./choice.ts";
import { isAtStage } from "./listing.ts";

const openByPost = computed(() =>
  Map.groupBy(
    entries.value.filter((entry) => isAtStage(entry, "open")),
    ({ post }) => post,
  ),
);

function PostRow({ post }: { post?: CommandPost }): JSX.Element {
  const id = post?.id ?? null;
  const isShown = filter.value.post === id;
  return (
    <li class="kez-post">
      <button
        type="button"
        data-row
        title="Nur diese Einsätze zeigen"
        aria-pressed={isShown}
        onClick={(): void => changeFilter({ post: isShown ? undefined : id })}
      >
        <span class="clip grow">{post ? <b>{post.name}</b> : "Ohne Abschnitt"}</span>
        <span class="muted">{formatAmount(openByPost.value.get(id)?.length ?? 0)} offen</span>
      </button>
      {post && (
        <>
          <button
            type="button"
            class="button small quiet"
            aria-label={`${post.name} umbenennen`}
            title="Umbenennen"
            onClick={(): void => ask({ step: "keep-post", post })}
          >
            <Icon name="more" />
          </button>
          <button
            type="button"
            class="button small quiet"
            aria-label={`${post.name} auflösen`}
            title="Auflösen"
            onClick={(): void => ask({ step: "drop-post", post })}
          >
            <Icon name="cross" />
          </button>
        </>
      )}
    </li>
  );
}

export function PostsPanel(): JSX.Element {
  const add = (
    <button
      type="button"
      class="button small"
      disabled={posts.value.length >= MAX_POSTS}
      onClick={(): void => ask({ step: "keep-post" })}
    >
      Einrichten …
    </button>
  );
  return (
    <Panel id="kez-posts" title="Abschnittsführungsstellen" showsLiveState tools={add}>
      <div class="panel-body flush">
        {posts.value.length === 0 ? (
          <Empty title="Keine eingerichtet" />
        ) : (
          <ul>
            {posts.value.map((post) => (
              <PostRow key={post.id} post={post} />
            ))}
            <PostRow />
          </ul>
        )}
      </div>
    </Panel>
  );
}
