//! Resources and pools. Unlike a machine, each must be listed: a misspelt name would otherwise be
//! one more worker, who is always there.

use std::collections::HashSet;

use super::{Builder, Kind, declare, shape};
use crate::text::quoted;
use crate::{Error, Need, Result};

pub(super) fn add(builder: &mut Builder, problem: &shape::Problem) -> Result<()> {
    let shape::Problem { resources, pools, .. } = problem;
    declare(builder, Kind::Resource, "resource", resources.iter().map(|it| (&it.name, it.id)))?;
    declare(builder, Kind::Pool, "pool", pools.iter().map(|it| (&it.name, it.id)))?;
    for resource in resources {
        let id = builder.id(Kind::Resource, &resource.name)?;
        if let Some(shifts) = &resource.shifts {
            builder.instance.set_resource_shifts(id, shifts.period, &shifts.open)?;
        }
        for &(from, to) in &resource.downtime {
            builder.instance.add_resource_downtime(id, from, to)?;
        }
    }
    for post in resources.iter().filter(|it| !it.workers.is_empty()) {
        add_post(builder, post).map_err(|error| error.in_content(quoted(&post.name)))?;
    }
    for pool in pools {
        let id = builder.id(Kind::Pool, &pool.name)?;
        let members = ids(builder, &pool.members)
            .map_err(|error| error.at(builder.instance.pools.label(id)))?;
        builder.instance.set_pool(id, &members)?;
    }
    Ok(())
}

/// Of the hours that the file gives a post, it keeps as its own what its workers' do not explain.
fn add_post(builder: &mut Builder, post: &shape::Resource) -> Result<()> {
    let (id, workers) = (builder.id(Kind::Resource, &post.name)?, ids(builder, &post.workers)?);
    let instance = &mut builder.instance;
    instance.set_post(id, &workers)?;
    let index = instance.resources.find(id).expect("it has been declared");
    let mut given = std::mem::take(&mut instance.resources[index]);
    let derived = instance.hours_of(index)?;
    if given.shifts.take().is_some_and(|shifts| Some(shifts) != derived.shifts) {
        return Err(Error::format(
            "a post has its workers' shifts, but these differ: leave them out",
        ));
    }
    let bits = |stretch: &(f64, f64)| [stretch.0, stretch.1].map(f64::to_bits);
    let derived: HashSet<_> = derived.downtime.iter().map(bits).collect();
    given.downtime.retain(|stretch| !derived.contains(&bits(stretch)));
    instance.resources[index] = given;
    Ok(())
}

pub(super) fn ids(builder: &Builder, names: &[String]) -> Result<Vec<u32>> {
    let unknown = |name: &str| {
        Error::format(match builder.find(Kind::Pool, name) {
            Some(_) => format!("{} is a pool, where a resource is needed", quoted(name)),
            None => format!("{} is not listed under resources", quoted(name)),
        })
    };
    names
        .iter()
        .map(|name| builder.find(Kind::Resource, name).ok_or_else(|| unknown(name)))
        .collect()
}

pub(super) fn needs(builder: &Builder, needs: &[shape::Need]) -> Result<Vec<Need>> {
    let need = |shape::Need { name, during }: &shape::Need| {
        let resource = builder.find(Kind::Resource, name).map(|id| Need::Resource(id, *during));
        resource.or_else(|| Some(Need::Pool(builder.find(Kind::Pool, name)?, *during))).ok_or_else(
            || {
                Error::format(format!(
                    "it needs {}, which is listed under neither resources nor pools",
                    quoted(name)
                ))
            },
        )
    };
    needs.iter().map(need).collect()
}
