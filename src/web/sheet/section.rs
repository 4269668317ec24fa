//! A section as a card. Each block keeps its place, and is touched only when its content changes.

use leptos::html;
use leptos::prelude::*;
use leptos_use_element_visibility::use_element_visibility;

use super::blocks::PlainBlock;
use super::chart::Charts;
use super::rows::Rows;
use super::table::DataTable;
use super::{use_item, use_paced};
use crate::sheet::{Block, Section, markup};
use crate::web::state::workspace::{Solved, Workspace};
use crate::web::widgets::Fold;

type Build = dyn Fn(&Solved) -> Option<Section> + Send + Sync;

/// Follows each keystroke while `card` is in view, and otherwise waits for a pause.
pub fn use_solved(card: NodeRef<html::Section>) -> Memo<Option<Solved>> {
    let (workspace, is_in_view) = (expect_context::<Workspace>(), use_element_visibility(card));
    Memo::new(move |_| if is_in_view.get() { workspace.solved.get() } else { workspace.settled.get() })
}

/// A section at that pace.
pub fn use_section(
    card: NodeRef<html::Section>,
    build: impl Fn(&Solved) -> Option<Section> + Send + Sync + 'static,
) -> Memo<Option<Section>> {
    let (solved, build): (_, Box<Build>) = (use_solved(card), Box::new(build));
    Memo::new(move |_| build(&solved.get()?))
}

/// Hidden while there is no section. With an `id`, its title is a link to it.
#[component]
pub fn SectionCard(
    section: Memo<Option<Section>>,
    #[prop(optional)] id: Option<&'static str>,
    #[prop(optional)] card: NodeRef<html::Section>,
) -> impl IntoView {
    let title =
        Memo::new(move |_| section.read().as_ref().map_or(String::new(), |section| markup::html(&section.title)));
    view! {
        <section class="card" id=id node_ref=card hidden=move || section.read().is_none()>
            <h2>
                <a href=id.map(|id| format!("#{id}")) inner_html=title />
            </h2>
            <Blocks section />
        </section>
    }
}

#[component]
pub fn SectionCards(sections: Memo<Vec<Section>>) -> impl IntoView {
    view! {
        <For each=move || 0..sections.read().len() key=|index| *index let:index>
            <SectionCard section=use_item(move || sections.read().get(index).cloned()) />
        </For>
    }
}

#[component]
pub fn Blocks(section: Memo<Option<Section>>) -> impl IntoView {
    let indices = move || 0..section.read().as_ref().map_or(0, |section| section.blocks.len());
    view! {
        <div class="blocks result">
            <For each=indices key=|index| *index let:index>
                <LiveBlock block=use_item(move || section.read().as_ref()?.blocks.get(index).cloned()) />
            </For>
        </div>
    }
}

/// All but `Plain` have state, such as an open row, which outlasts a change of their content.
#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Rows,
    Charts,
    Folded,
    Plain,
}

#[component]
fn LiveBlock(block: Memo<Option<Block>>) -> impl IntoView {
    let frame = NodeRef::<html::Div>::new();
    let block = use_paced(block, use_element_visibility(frame));
    let layout = Memo::new(move |_| match &*block.read() {
        Some(Block::Rows(_)) => Layout::Rows,
        Some(Block::Charts(_)) => Layout::Charts,
        Some(Block::Lookup(_)) => Layout::Folded,
        Some(Block::Table(table)) if table.folded => Layout::Folded,
        _ => Layout::Plain,
    });
    let content = move || match layout.get() {
        Layout::Rows => view! { <Rows block /> }.into_any(),
        Layout::Charts => view! { <Charts block /> }.into_any(),
        Layout::Folded => view! { <FoldedTable block /> }.into_any(),
        Layout::Plain => (move || block.get().map(|block| view! { <PlainBlock block /> })).into_any(),
    };
    view! { <div node_ref=frame>{content}</div> }
}

#[component]
fn FoldedTable(block: Memo<Option<Block>>) -> impl IntoView {
    let title = use_item(move || match block.read().as_ref()? {
        Block::Table(table) => Some(table.caption.clone()),
        Block::Lookup(lookup) => Some(lookup.caption.clone()),
        _ => None,
    });
    let table = move || match block.get()? {
        Block::Table(table) => Some(table),
        Block::Lookup(lookup) => Some(lookup.table.build()),
        _ => None,
    };
    view! {
        <Fold title=Signal::derive(move || title.get().unwrap_or_default())>
            {move || table().map(|table| view! { <DataTable table /> })}
        </Fold>
    }
}
