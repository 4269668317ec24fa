//! Every other part for the same LEDs: one row a part, which can be sorted and filtered.

use std::collections::BTreeSet;

use leptos::prelude::*;

use crate::design::advice::compare;
use crate::sheet::Section;
use crate::sheet::compare::{Alternative, COLUMNS, Column, METHOD, Shelf, alternatives, by_part, swap_section};
use crate::sheet::markup::html;
use crate::units::show;
use crate::web::sheet::{Cells, SectionCard, UseCell};
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Fold, Note, TextBox, Toggle};

/// How the user wants to see the list.
#[derive(Clone, Copy, Default)]
struct View {
    search: RwSignal<String>,
    without_drop: RwSignal<bool>,
    same_protocol: RwSignal<bool>,
    /// `None` puts the best fit first.
    order: RwSignal<Option<Order>>,
    /// The parts that show all their packages.
    expanded: RwSignal<BTreeSet<String>>,
}

#[derive(Clone, Copy, PartialEq)]
struct Order {
    column: Column,
    is_falling: bool,
}

/// A part's packages, of which the first is the one to show.
type Packages = Vec<Alternative>;

#[derive(Clone, Default, PartialEq)]
struct Comparison {
    alternatives: Vec<Alternative>,
    swap: Option<Section>,
}

impl View {
    fn arrange(self, all: &[Alternative]) -> Vec<Packages> {
        let (search, without_drop, same_protocol) =
            (self.search.read().to_lowercase(), self.without_drop.get(), self.same_protocol.get());
        let is_wanted = |each: &&Alternative| {
            search.split(' ').all(|word| each.keywords.contains(word))
                && !(without_drop && each.needs_drop)
                && (!same_protocol || each.has_same_protocol)
        };
        let mut kept: Vec<Alternative> = all.iter().filter(is_wanted).cloned().collect();
        if let Some(Order { column, is_falling }) = self.order.get() {
            kept.sort_by(|one, other| {
                let order = if is_falling { column.order(other, one) } else { column.order(one, other) };
                one.shelf.cmp(&other.shelf).then(order)
            });
        }
        by_part(kept)
    }

    /// Rising, then falling, then back to the best fit.
    fn sort_by(self, column: Column) {
        self.order.update(|order| {
            *order = match order.filter(|order| order.column == column) {
                None => Some(Order { column, is_falling: false }),
                Some(Order { is_falling: false, .. }) => Some(Order { column, is_falling: true }),
                Some(_) => None,
            }
        });
    }

    fn expand(self, part: &str) {
        let mut expanded = self.expanded.write();
        if !expanded.remove(part) {
            expanded.insert(part.to_owned());
        }
    }
}

#[component]
pub fn Compare() -> impl IntoView {
    let (workspace, view) = (expect_context::<Workspace>(), View::default());
    let comparison = Memo::new(move |_| {
        let Some(solved) = workspace.solved.get() else { return Comparison::default() };
        let present = &solved.driver().point;
        let rows = compare::compare(present, &solved.evaluation.design.catalogue);
        Comparison {
            alternatives: alternatives(present, solved.index, &rows),
            swap: Some(swap_section(present, &rows)),
        }
    });
    let parts = Memo::new(move |_| view.arrange(&comparison.read().alternatives));
    let filter = |label: &'static str, is_on: RwSignal<bool>| {
        view! { <Toggle label is_on on:click=move |_| is_on.update(|is_on| *is_on = !*is_on) /> }
    };
    view! {
        <section class="card" id="alternatives">
            <h2>"Other parts for these LEDs"</h2>
            <div class="buttons filters">
                <TextBox label="Filter" hint="part, vendor or package" text=view.search on_input=move |text| view.search.set(text) />
                {filter("No series resistor", view.without_drop)}
                {filter("Same protocol", view.same_protocol)}
            </div>
            <div class="result">{Shelf::ALL.map(|shelf| view! { <ShelfOfParts shelf parts view /> })}</div>
            <Note text=METHOD />
        </section>
        <SectionCard section=Memo::new(move |_| comparison.read().swap.clone()) />
    }
}

/// The parts that suit are in view, and the others in folds.
#[component]
fn ShelfOfParts(shelf: Shelf, parts: Memo<Vec<Packages>>, view: View) -> impl IntoView {
    let on_shelf = move || parts.read().iter().filter(|part| part[0].shelf == shelf).cloned().collect::<Vec<_>>();
    let count = Memo::new(move |_| parts.read().iter().filter(|part| part[0].shelf == shelf).count());
    let solved = expect_context::<Workspace>().solved;
    let is_complete = move || solved.read().as_ref().is_none_or(|solved| solved.driver().point.driver.is_complete());
    let title =
        Signal::derive(move || format!("{}: {}", shelf.title(is_complete()), show::count(count.get() as u32, "part")));
    let table =
        move || view! { <PartTable parts=on_shelf() order=view.order.get() expanded=view.expanded.get() view /> };
    if shelf == Shelf::Suits {
        view! { <h3>{title}</h3> {table} }.into_any()
    } else {
        view! { <div hidden=move || count.get() == 0><Fold title>{table}</Fold></div> }.into_any()
    }
}

#[component]
fn PartTable(parts: Vec<Packages>, order: Option<Order>, expanded: BTreeSet<String>, view: View) -> impl IntoView {
    let labels = COLUMNS.map(|column| html(column.title())).to_vec();
    let heading = |column: Column| {
        let order = order.filter(|order| order.column == column);
        view! {
            <th aria-sort=order.map(|order| if order.is_falling { "descending" } else { "ascending" })>
                <button class="link" inner_html=html(column.title()) on:click=move |_| view.sort_by(column) />
            </th>
        }
    };
    let part = |packages: Packages| {
        let (name, others) = (packages[0].part.clone(), packages.len() - 1);
        let is_expanded = expanded.contains(&name);
        let row = |(index, each): (usize, Alternative)| {
            let name = name.clone();
            let more = (index == 0 && others > 0).then(|| {
                view! {
                    <button
                        class="link"
                        aria-label=format!("Other packages of {name}")
                        aria-expanded=is_expanded.to_string()
                        on:click=move |_| view.expand(&name)
                    >
                        {if is_expanded { "fewer".into() } else { format!("{others} more") }}
                    </button>
                }
            });
            view! {
                <tr class:chosen=each.line.chosen class:other={index > 0}>
                    <Cells cells=each.line.cells status=each.line.status labels=labels.clone() />
                    <td class="more">{more}</td>
                    <UseCell action=each.line.action chosen=each.line.chosen />
                </tr>
            }
        };
        let shown = packages.into_iter().take(if is_expanded { usize::MAX } else { 1 });
        view! { <tbody>{shown.enumerate().map(row).collect_view()}</tbody> }
    };
    view! {
        <div class="scroll" tabindex="0">
            <table class="sortable stacks">
                <thead><tr>{COLUMNS.map(heading)} <td>"Other packages"</td> <td /></tr></thead>
                {parts.into_iter().map(part).collect_view()}
            </table>
        </div>
    }
}
