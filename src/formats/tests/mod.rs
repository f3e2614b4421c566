mod damaged;
mod limits;
mod links;
mod points;
mod workbooks;
